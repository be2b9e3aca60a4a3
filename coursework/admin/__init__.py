"""The staff's side of the site."""

from coursework.admin import groups, papers, site

__all__ = ["groups", "papers", "site"]
