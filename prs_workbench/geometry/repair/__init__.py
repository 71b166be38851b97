"""The steps that turn a designer's surface into one closed envelope. Each returns a new mesh."""
