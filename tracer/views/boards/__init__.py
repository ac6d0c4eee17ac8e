"""The problem's own picture: a chessboard, a grid or a map."""
