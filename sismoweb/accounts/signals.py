from django.dispatch import Signal

# Sent with `user` when the first administrator asks for the example projects.
examples_wanted = Signal()
