"""Findings, and one package for each rule book."""
