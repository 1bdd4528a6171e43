"""From the terminal's keys to the widgets: in order, and with a balance's lines told apart."""
