"""From text, cells, tables and card decks to checked inputs."""
