#include "gui/widgets/common/theme.hpp"

#include <QApplication>
#include <QPalette>
#include <QProxyStyle>
#include <QStyle>
#include <array>

namespace thermarover::gui {
namespace {

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() < 128;
}

QPalette paletteFor(bool dark) {
    const auto pick = [dark](const char* onLight, const char* onDark) { return QColor(dark ? onDark : onLight); };
    QPalette palette(pick("#fbfbfc", "#363b44"), pick("#f2f3f5", "#262a31"));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, pick("#1d232b", "#e6e9ee"));
        palette.setColor(QPalette::Disabled, role, pick("#9aa1ab", "#767e8a"));
    }
    palette.setColor(QPalette::Base, pick("#ffffff", "#1d2026"));
    palette.setColor(QPalette::AlternateBase, pick("#f6f7f9", "#23272e"));
    palette.setColor(QPalette::ToolTipBase, pick("#ffffff", "#363b44"));
    palette.setColor(QPalette::PlaceholderText, pick("#5d6673", "#a3abb8"));
    palette.setColor(QPalette::Mid, pick("#d3d7dd", "#444a55"));
    palette.setColor(QPalette::Highlight, pick("#1f66c1", "#3572c6"));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, pick("#1f66c1", "#7db3f7"));
    return palette;
}

constexpr const char* styleSheet = R"(
QToolBar { border: none; border-bottom: 1px solid palette(mid); padding: 3px; spacing: 2px; }
QToolBar::separator { background: palette(mid); width: 1px; margin: 5px 6px; }
QSplitter::handle { background: palette(mid); }
QStatusBar { border-top: 1px solid palette(mid); }
QTreeView[table="true"]::item { padding: 0 7px; }
QHeaderView::section { background: palette(window); color: palette(text); border: none;
                       border-bottom: 1px solid palette(mid); padding: 3px 9px; }
QStatusBar::item { border: none; }
QStatusBar > QLabel { margin-right: 6px; }
QPushButton[primary="true"] { background: palette(highlight); color: white; border: 2px solid palette(highlight);
                              border-radius: 4px; padding: 5px 12px; font-weight: 600; }
QPushButton[primary="true"]:focus, QPushButton[primary="true"]:hover { border-color: palette(text); }
QPushButton[primary="true"]:disabled { background: palette(mid); border-color: palette(mid); color: #7a828e; }
QTabWidget::pane { border: none; border-top: 1px solid palette(mid); }
QTabBar::tab { border: none; border-bottom: 2px solid transparent; padding: 8px 9px; }
QTabBar::tab:selected { border-bottom-color: palette(link); color: palette(link); }
QTabBar::tab:selected:focus, QTabBar::tab:hover { background: palette(base); }
)";

/// Fusion, with sliders that jump to where they are clicked.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* returned) const override {
        if (hint == SH_Slider_AbsoluteSetButtons) {
            return Qt::LeftButton;
        }
        return QProxyStyle::styleHint(hint, option, widget, returned);
    }
};

/// Fusion outlines a box in a darker shade of the window, which does not show on a dark one.
constexpr const char* darkStyleSheet = R"(
QCheckBox::indicator:unchecked { width: 12px; height: 12px; border: 1px solid #8a93a1; background: palette(base); }
)";

} // namespace

void applyAppearance(Appearance appearance) {
    static const bool systemIsDark = isDark(QApplication::palette());
    QApplication::setStyle(new Style);
    const bool dark = appearance == Appearance::Dark || (appearance == Appearance::System && systemIsDark);
    QApplication::setPalette(paletteFor(dark));
    // A style sheet reads the palette only when it is set.
    QString sheet = styleSheet;
    if (dark) {
        sheet += darkStyleSheet;
    }
    qApp->setStyleSheet(sheet);
}

const Colours& colours() {
    return isDark(QApplication::palette()) ? Colours::dark() : Colours::light();
}

} // namespace thermarover::gui
