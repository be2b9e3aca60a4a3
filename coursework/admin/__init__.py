"""The staff's side of the site."""

from coursework.admin import _preview, groups, papers, site

__all__ = ["_preview", "groups", "papers", "site"]
