"""The pages that anyone may read. They show published releases and nothing personal."""
