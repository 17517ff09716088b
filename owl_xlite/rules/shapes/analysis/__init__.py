"""The reasoning behind the rules about shapes. It is imported only for an ontology that has shapes."""
