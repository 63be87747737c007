"""One Flask blueprint for each part of the site. `web.app` registers them."""
