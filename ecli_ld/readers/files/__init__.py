"""Finding files and opening them safely, whatever they hold."""
