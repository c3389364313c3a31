"""The book: title page, contents, trees and appendices, as rows that flow onto pages."""
