"""What several books share. Each book registers these checks under its own numbers."""
