from prs_workbench.gui.workbench import register

register()
