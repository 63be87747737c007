"""All that is national: courts, kinds of act and case, laws, minting rules and titles."""
