"""A GTK window from which the file in the first argument can be dragged."""

import sys
from ctypes import CDLL, CFUNCTYPE, c_char_p, c_void_p
from pathlib import Path

LEFT_BUTTON, COPY = 1 << 8, 1 << 1
gtk = CDLL("libgtk-3.so.0")


def give(_window: int, _context: int, selection: int) -> None:
    gtk.gtk_selection_data_set_uris(c_void_p(selection), (c_char_p * 2)(Path(sys.argv[1]).as_uri().encode(), None))


gtk.gtk_init(None, None)
gtk.gtk_window_new.restype = c_void_p
window = c_void_p(gtk.gtk_window_new(0))
gtk.gtk_window_set_title(window, b"Drag source")
gtk.gtk_drag_source_set(window, LEFT_BUTTON, None, 0, COPY)
gtk.gtk_drag_source_add_uri_targets(window)
callback = CFUNCTYPE(None, c_void_p, c_void_p, c_void_p)(give)
gtk.g_signal_connect_data(window, b"drag-data-get", callback, None, None, 0)
gtk.gtk_widget_show_all(window)
gtk.gtk_main()
