"""Sentences to Diagrams: arcs, trees and phrases, broken into lines."""
