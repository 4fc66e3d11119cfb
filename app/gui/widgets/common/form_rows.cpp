#include "gui/widgets/common/form_rows.hpp"

#include <QWidget>

namespace thermarover::gui {

FormRows::FormRows(QWidget* owner, int margin) : QGridLayout(owner) {
    setContentsMargins(margin, margin, margin, margin);
    setHorizontalSpacing(10);
    setVerticalSpacing(6);
    setColumnStretch(1, 1);
}

void FormRows::addRow(QWidget* label, QWidget* control) {
    const int row = nextRow();
    addWidget(label, row, 0);
    addWidget(control, row, 1);
}

void FormRows::addRow(QWidget* whole) {
    addWidget(whole, nextRow(), 0, 1, 2);
}

void FormRows::addRow(QLayout* whole) {
    addLayout(whole, nextRow(), 0, 1, 2);
}

void FormRows::setRowVisible(const QWidget* control, bool visible) {
    for (int row = 0; row < rows_; ++row) {
        const QList<QWidget*> widgets = widgetsInRow(row);
        if (widgets.contains(control)) {
            for (QWidget* widget : widgets) {
                widget->setVisible(visible);
            }
        }
    }
}

QList<QWidget*> FormRows::widgetsInRow(int row) const {
    QList<QWidget*> widgets{itemAtPosition(row, 0)->widget(), itemAtPosition(row, 1)->widget()};
    if (const QLayout* sideBySide = itemAtPosition(row, 0)->layout()) {
        for (int item = 0; item < sideBySide->count(); ++item) {
            widgets.append(sideBySide->itemAt(item)->widget());
        }
    }
    widgets.removeAll(nullptr);
    return widgets;
}

/// An empty row below all others takes the spare height.
int FormRows::nextRow() {
    setRowStretch(rows_, 0);
    setRowStretch(rows_ + 1, 1);
    return rows_++;
}

} // namespace thermarover::gui
