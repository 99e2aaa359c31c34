"""Settling disputes: rulings, claims, a round's stages, and merging copies."""
