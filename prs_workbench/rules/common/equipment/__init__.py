"""What the books on hull equipment share. Each book registers these under its own numbers."""
