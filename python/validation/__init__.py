"""The experiments of tools/validate. They are not part of the installed package."""
