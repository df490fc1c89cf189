"""Forms made from the input schema: a control is named by its path in the project file."""
