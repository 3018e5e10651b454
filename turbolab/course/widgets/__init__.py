"""Problems as widgets in a notebook."""
