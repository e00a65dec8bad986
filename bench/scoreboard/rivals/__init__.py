"""The plain models that the defaults must not lose to. They share no code with the engine."""
