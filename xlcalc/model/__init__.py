"""What every structure is described with: solids, faces, load cases, stability and the search."""
