"""What Malt-XML and TIGER-XML share."""
