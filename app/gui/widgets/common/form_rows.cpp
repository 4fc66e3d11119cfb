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
        QList<QWidget*> widgets{itemAtPosition(row, 0)->widget(), itemAtPosition(row, 1)->widget()};
        const QLayout* beside = itemAtPosition(row, 0)->layout();
        for (int item = 0; beside != nullptr && item < beside->count(); ++item) {
            widgets.append(beside->itemAt(item)->widget());
        }
        widgets.removeAll(nullptr);
        for (QWidget* widget : widgets.contains(control) ? widgets : QList<QWidget*>()) {
            widget->setVisible(visible);
        }
    }
}

/// An empty row below all others takes the spare height.
int FormRows::nextRow() {
    setRowStretch(rows_, 0);
    setRowStretch(rows_ + 1, 1);
    return rows_++;
}

} // namespace thermarover::gui
