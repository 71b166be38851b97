"""Calculation sheets, tables and plots."""
