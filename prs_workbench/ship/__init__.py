"""The vessel and its items as frozen data, and the measuring of them.

Metres, tonnes and degrees; x forward, y to port, z up.
"""
