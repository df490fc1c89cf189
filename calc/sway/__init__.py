"""Global sway: whether second-order effects matter under wind and gravity. Units: kN, m."""
