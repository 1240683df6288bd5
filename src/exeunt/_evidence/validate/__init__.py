"""The model beside measured crowds."""
