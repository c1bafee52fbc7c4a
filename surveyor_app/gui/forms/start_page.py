# -*- coding: utf-8 -*-

################################################################################
## Form generated from reading UI file 'start_page.ui'
##
## Created by: Qt User Interface Compiler version 6.12.1
##
## WARNING! All changes made in this file will be lost when recompiling UI file!
################################################################################

from PySide6.QtCore import (QCoreApplication, QDate, QDateTime, QLocale,
    QMetaObject, QObject, QPoint, QRect,
    QSize, QTime, QUrl, Qt)
from PySide6.QtGui import (QBrush, QColor, QConicalGradient, QCursor,
    QFont, QFontDatabase, QGradient, QIcon,
    QImage, QKeySequence, QLinearGradient, QPainter,
    QPalette, QPixmap, QRadialGradient, QTransform)
from PySide6.QtWidgets import (QApplication, QHBoxLayout, QHeaderView, QLabel,
    QPushButton, QSizePolicy, QSpacerItem, QVBoxLayout,
    QWidget)

from surveyor_app.gui.widgets.banner import Banner
from surveyor_app.gui.widgets.grid import Grid

class Ui_StartPage(object):
    def setupUi(self, StartPage):
        if not StartPage.objectName():
            StartPage.setObjectName(u"StartPage")
        StartPage.setProperty(u"role", u"page")
        self.outer = QVBoxLayout(StartPage)
        self.outer.setSpacing(8)
        self.outer.setObjectName(u"outer")
        self.outer.setContentsMargins(24, 16, 24, 16)
        self.banner = Banner(StartPage)
        self.banner.setObjectName(u"banner")

        self.outer.addWidget(self.banner)

        self.above = QSpacerItem(0, 0, QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Expanding)

        self.outer.addItem(self.above)

        self.middle = QHBoxLayout()
        self.middle.setSpacing(8)
        self.middle.setObjectName(u"middle")
        self.middle.setContentsMargins(0, 0, 0, 0)
        self.left = QSpacerItem(0, 0, QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Minimum)

        self.middle.addItem(self.left)

        self.panel = QWidget(StartPage)
        self.panel.setObjectName(u"panel")
        self.panel.setMinimumSize(QSize(720, 0))
        self.panel.setMaximumSize(QSize(720, 16777215))
        self.panel_layout = QVBoxLayout(self.panel)
        self.panel_layout.setSpacing(12)
        self.panel_layout.setObjectName(u"panel_layout")
        self.panel_layout.setContentsMargins(0, 0, 0, 0)
        self.title = QLabel(self.panel)
        self.title.setObjectName(u"title")
        self.title.setTextFormat(Qt.TextFormat.PlainText)
        self.title.setProperty(u"role", u"display")

        self.panel_layout.addWidget(self.title)

        self.purpose = QLabel(self.panel)
        self.purpose.setObjectName(u"purpose")
        self.purpose.setTextFormat(Qt.TextFormat.PlainText)
        self.purpose.setProperty(u"role", u"lead")
        self.purpose.setWordWrap(True)

        self.panel_layout.addWidget(self.purpose)

        self.choices = QHBoxLayout()
        self.choices.setSpacing(8)
        self.choices.setObjectName(u"choices")
        self.choices.setContentsMargins(0, 8, 0, 16)
        self.new_ship = QPushButton(self.panel)
        self.new_ship.setObjectName(u"new_ship")
        self.new_ship.setAutoDefault(True)
        self.new_ship.setProperty(u"role", u"primary")
        self.new_ship.setProperty(u"glyph", u"plus")

        self.choices.addWidget(self.new_ship)

        self.open_ship = QPushButton(self.panel)
        self.open_ship.setObjectName(u"open_ship")
        self.open_ship.setAutoDefault(True)
        self.open_ship.setProperty(u"glyph", u"folder-open-outline")

        self.choices.addWidget(self.open_ship)

        self.open_report = QPushButton(self.panel)
        self.open_report.setObjectName(u"open_report")
        self.open_report.setAutoDefault(True)
        self.open_report.setProperty(u"glyph", u"file-certificate-outline")

        self.choices.addWidget(self.open_report)

        self.open_sample = QPushButton(self.panel)
        self.open_sample.setObjectName(u"open_sample")
        self.open_sample.setAutoDefault(True)
        self.open_sample.setProperty(u"glyph", u"ferry")

        self.choices.addWidget(self.open_sample)

        self.after_choices = QSpacerItem(0, 0, QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Minimum)

        self.choices.addItem(self.after_choices)

        self.choices.setStretch(3, 1)

        self.panel_layout.addLayout(self.choices)

        self.recent_title = QLabel(self.panel)
        self.recent_title.setObjectName(u"recent_title")
        self.recent_title.setTextFormat(Qt.TextFormat.PlainText)
        self.recent_title.setProperty(u"role", u"section")

        self.panel_layout.addWidget(self.recent_title)

        self.recent = Grid(self.panel)
        self.recent.setObjectName(u"recent")
        self.recent.setMinimumSize(QSize(0, 190))
        self.recent.setMaximumSize(QSize(16777215, 230))

        self.panel_layout.addWidget(self.recent)

        self.hint = QLabel(self.panel)
        self.hint.setObjectName(u"hint")
        self.hint.setTextFormat(Qt.TextFormat.PlainText)
        self.hint.setProperty(u"role", u"muted")
        self.hint.setWordWrap(True)

        self.panel_layout.addWidget(self.hint)


        self.middle.addWidget(self.panel)

        self.right = QSpacerItem(0, 0, QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Minimum)

        self.middle.addItem(self.right)

        self.middle.setStretch(0, 1)
        self.middle.setStretch(2, 1)

        self.outer.addLayout(self.middle)

        self.below = QSpacerItem(0, 0, QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Expanding)

        self.outer.addItem(self.below)

        self.outer.setStretch(1, 2)
        self.outer.setStretch(3, 3)

        self.retranslateUi(StartPage)

        QMetaObject.connectSlotsByName(StartPage)
    # setupUi

    def retranslateUi(self, StartPage):
        self.title.setText(QCoreApplication.translate("StartPage", u"NOx Surveyor", None))
        self.purpose.setText(QCoreApplication.translate("StartPage", u"Verify marine engines under the NOx Technical Code 2008, from the technical file to the survey report.", None))
        self.new_ship.setText(QCoreApplication.translate("StartPage", u"&New ship\u2026", None))
        self.open_ship.setText(QCoreApplication.translate("StartPage", u"&Open ship\u2026", None))
        self.open_report.setText(QCoreApplication.translate("StartPage", u"Check a signed report\u2026", None))
        self.open_sample.setText(QCoreApplication.translate("StartPage", u"Try the &sample ship", None))
        self.recent_title.setText(QCoreApplication.translate("StartPage", u"Recent ships", None))
#if QT_CONFIG(accessibility)
        self.recent.setAccessibleName(QCoreApplication.translate("StartPage", u"Recent ships", None))
#endif // QT_CONFIG(accessibility)
        self.hint.setText(QCoreApplication.translate("StartPage", u"One file holds a ship with its engines and surveys. Every edit is saved at once. You can also drop a file on this window.", None))
        pass
    # retranslateUi
