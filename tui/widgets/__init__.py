"""The parts from which every screen of the desk is built."""
