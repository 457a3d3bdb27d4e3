"""What the readers of emission rates share: adding up, choosing and finding holes."""
