"""ab and K of every Spanish municipality (NCSE-02 Anejo 1). Sources and doubts: docs/credits.md."""
