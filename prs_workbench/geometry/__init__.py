"""Closed meshes, repair, plane cuts, silhouettes and rays. Lengths are in metres."""
