#pragma once

#include <QGridLayout>

namespace thermarover::gui {

/// Labels beside their controls, from the top down. QFormLayout cannot be used: in Qt 6.4 it writes outside its memory
/// when it has both hidden rows and wrapped text.
class FormRows : public QGridLayout {
public:
    FormRows(QWidget* owner, int margin);

    void addRow(QWidget* label, QWidget* control);
    void addRow(QWidget* whole);
    void addRow(QLayout* whole);

    /// Shows or hides the whole row that `control` is in.
    void setRowVisible(const QWidget* control, bool visible);

private:
    QList<QWidget*> widgetsInRow(int row) const;
    int nextRow();

    int rows_ = 0;
};

} // namespace thermarover::gui
