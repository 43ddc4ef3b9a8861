"""The table engine: for long numbers with few kinds of column, such as 87912 written 200 times.

A table says how often each column occurs in a multiplication. ``finding`` lists the tables, with
``integer_points`` or the optional ``solver``. ``orderings`` says how a table's columns may be put
in order, and each such order is a product. ``table_engine`` counts and indexes the products with
``ranking``, and lists them with ``prefixes``.
"""
