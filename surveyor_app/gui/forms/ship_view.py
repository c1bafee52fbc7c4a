# -*- coding: utf-8 -*-

################################################################################
## Form generated from reading UI file 'ship_view.ui'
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
from PySide6.QtWidgets import (QApplication, QFrame, QHBoxLayout, QHeaderView,
    QLabel, QPushButton, QSizePolicy, QSpacerItem,
    QStackedWidget, QTreeWidgetItem, QVBoxLayout, QWidget)

from surveyor_app.gui.common.step_list_widget import StepList
from surveyor_app.gui.widgets.banner import Banner
from surveyor_app.gui.widgets.labels import StateLabel

class Ui_ShipView(object):
    def setupUi(self, ShipView):
        if not ShipView.objectName():
            ShipView.setObjectName(u"ShipView")
        self.outer = QHBoxLayout(ShipView)
        self.outer.setSpacing(0)
        self.outer.setObjectName(u"outer")
        self.outer.setContentsMargins(0, 0, 0, 0)
        self.side = QFrame(ShipView)
        self.side.setObjectName(u"side")
        self.side.setMinimumSize(QSize(264, 0))
        self.side.setMaximumSize(QSize(264, 16777215))
        self.side_layout = QVBoxLayout(self.side)
        self.side_layout.setSpacing(4)
        self.side_layout.setObjectName(u"side_layout")
        self.side_layout.setContentsMargins(8, 16, 8, 8)
        self.names = QVBoxLayout()
        self.names.setSpacing(2)
        self.names.setObjectName(u"names")
        self.names.setContentsMargins(12, 0, 8, 8)
        self.ship_name = QLabel(self.side)
        self.ship_name.setObjectName(u"ship_name")
        self.ship_name.setTextFormat(Qt.TextFormat.PlainText)
        self.ship_name.setProperty(u"role", u"section")
        self.ship_name.setWordWrap(True)

        self.names.addWidget(self.ship_name)

        self.survey_name = QLabel(self.side)
        self.survey_name.setObjectName(u"survey_name")
        self.survey_name.setTextFormat(Qt.TextFormat.PlainText)
        self.survey_name.setProperty(u"role", u"muted")
        self.survey_name.setWordWrap(True)

        self.names.addWidget(self.survey_name)


        self.side_layout.addLayout(self.names)

        self.rail = StepList(self.side)
        self.rail.setObjectName(u"rail")

        self.side_layout.addWidget(self.rail)


        self.outer.addWidget(self.side)

        self.main = QWidget(ShipView)
        self.main.setObjectName(u"main")
        self.main.setProperty(u"role", u"page")
        self.main_layout = QVBoxLayout(self.main)
        self.main_layout.setSpacing(0)
        self.main_layout.setObjectName(u"main_layout")
        self.main_layout.setContentsMargins(0, 0, 0, 0)
        self.header = QFrame(self.main)
        self.header.setObjectName(u"header")
        self.header_layout = QHBoxLayout(self.header)
        self.header_layout.setSpacing(8)
        self.header_layout.setObjectName(u"header_layout")
        self.header_layout.setContentsMargins(24, 10, 24, 10)
        self.titles = QVBoxLayout()
        self.titles.setSpacing(0)
        self.titles.setObjectName(u"titles")
        self.titles.setContentsMargins(0, 0, 0, 0)
        self.title = QLabel(self.header)
        self.title.setObjectName(u"title")
        self.title.setTextFormat(Qt.TextFormat.PlainText)
        self.title.setProperty(u"role", u"title")

        self.titles.addWidget(self.title)

        self.subtitle = QLabel(self.header)
        self.subtitle.setObjectName(u"subtitle")
        self.subtitle.setTextFormat(Qt.TextFormat.PlainText)
        self.subtitle.setProperty(u"role", u"muted")

        self.titles.addWidget(self.subtitle)


        self.header_layout.addLayout(self.titles)

        self.standing = StateLabel(self.header)
        self.standing.setObjectName(u"standing")

        self.header_layout.addWidget(self.standing)

        self.header_layout.setStretch(0, 1)

        self.main_layout.addWidget(self.header)

        self.banner = Banner(self.main)
        self.banner.setObjectName(u"banner")

        self.main_layout.addWidget(self.banner)

        self.pages = QStackedWidget(self.main)
        self.pages.setObjectName(u"pages")

        self.main_layout.addWidget(self.pages)

        self.footer = QFrame(self.main)
        self.footer.setObjectName(u"footer")
        self.footer_layout = QHBoxLayout(self.footer)
        self.footer_layout.setSpacing(8)
        self.footer_layout.setObjectName(u"footer_layout")
        self.footer_layout.setContentsMargins(24, 8, 24, 8)
        self.saved = StateLabel(self.footer)
        self.saved.setObjectName(u"saved")

        self.footer_layout.addWidget(self.saved)

        self.gap = QSpacerItem(0, 0, QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Minimum)

        self.footer_layout.addItem(self.gap)

        self.back = QPushButton(self.footer)
        self.back.setObjectName(u"back")
        self.back.setAutoDefault(True)
        self.back.setProperty(u"glyph", u"chevron-left")

        self.footer_layout.addWidget(self.back)

        self.next = QPushButton(self.footer)
        self.next.setObjectName(u"next")
        self.next.setAutoDefault(True)
        self.next.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
        self.next.setProperty(u"role", u"primary")
        self.next.setProperty(u"glyph", u"chevron-right")

        self.footer_layout.addWidget(self.next)

        self.footer_layout.setStretch(1, 1)

        self.main_layout.addWidget(self.footer)

        self.main_layout.setStretch(2, 1)

        self.outer.addWidget(self.main)

        self.outer.setStretch(1, 1)

        self.retranslateUi(ShipView)

        QMetaObject.connectSlotsByName(ShipView)
    # setupUi

    def retranslateUi(self, ShipView):
        self.ship_name.setText("")
        self.survey_name.setText("")
#if QT_CONFIG(accessibility)
        self.rail.setAccessibleName(QCoreApplication.translate("ShipView", u"Steps of the survey", None))
#endif // QT_CONFIG(accessibility)
        self.title.setText("")
        self.subtitle.setText("")
        self.back.setText(QCoreApplication.translate("ShipView", u"Back", None))
#if QT_CONFIG(tooltip)
        self.back.setToolTip(QCoreApplication.translate("ShipView", u"Alt+Left", None))
#endif // QT_CONFIG(tooltip)
        self.next.setText(QCoreApplication.translate("ShipView", u"Next", None))
#if QT_CONFIG(tooltip)
        self.next.setToolTip(QCoreApplication.translate("ShipView", u"Alt+Right", None))
#endif // QT_CONFIG(tooltip)
        pass
    # retranslateUi
