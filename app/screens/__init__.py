"""What each page shows for a link, and the links that lead on from it."""
