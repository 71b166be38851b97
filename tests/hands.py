"""Keys and clicks that come through the X server, as a designer's do, so that FreeCAD's shortcuts see them too."""

import subprocess

import FreeCADGui
from driving import settle

from prs_workbench.gui.qt import QtCore, QtWidgets


def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], check=True)
    settle(0.15)


def point_at(widget, place=None):
    holder = widget
    while (holder := holder.parentWidget()) is not None:
        if type(holder) is QtWidgets.QScrollArea:
            holder.ensureWidgetVisible(widget)
    if QtWidgets.QApplication.activeWindow() is None:  # There is no window manager to do this.
        FreeCADGui.getMainWindow().activateWindow()
    settle()
    spot = widget.mapToGlobal(widget.rect().center() if place is None else place)
    xdotool("mousemove", spot.x(), spot.y())


def click_on(widget, place=None):
    point_at(widget, place)
    xdotool("click", 1)


def click_cell(view, index):
    view.scrollTo(index)
    click_on(view.viewport(), view.visualRect(index).center())


def choose_from_menu(widget, place, text):
    """From a timer, because a context menu holds up its caller until it closes."""
    chosen = []

    def choose():
        if menu := QtWidgets.QApplication.activePopupWidget():
            timer.stop()
            chosen.extend(action for action in menu.actions() if action.text().startswith(text))
            spot = menu.mapToGlobal(menu.actionGeometry(chosen[0]).center()) if chosen else QtCore.QPoint()
            subprocess.run(["xdotool", "mousemove", str(spot.x()), str(spot.y()), "click", "1"], check=True)

    point_at(widget, place)
    timer = QtCore.QTimer()
    timer.timeout.connect(choose)
    timer.start(500)
    xdotool("click", 3)
    settle(1)
    assert chosen


def turn_wheel_over(widget):
    point_at(widget)
    xdotool("click", 5)


def type_keys(text):
    """A line break is Enter, and a tab is Tab."""
    xdotool("type", "--delay", 5, "--", text.replace("\n", "\r"))


def press_keys(*keys):
    xdotool("key", *keys)
