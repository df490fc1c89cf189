"""The parts of the project file. Each field carries its Spanish label, unit, help and limits, once."""
