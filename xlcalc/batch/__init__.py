"""Many sites at a time: designing them on all cores, their summary and their listings."""
