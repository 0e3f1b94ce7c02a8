"""What the screens of a lesson show, in the app and on a web page of their own."""
