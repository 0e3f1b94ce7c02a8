"""The menus, forms and inputs that several pages use."""
