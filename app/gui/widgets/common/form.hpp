#pragma once

#include <QScrollArea>
#include <functional>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;

namespace thermarover::gui {

class FormRows;

/// What a number field takes.
struct NumberRange {
    double least = 0;
    double most = 1;
    double step = 1;
    int decimals = 0;
    QString unit;
};

/// A column of labelled controls. Each gets its label as its accessible name, and a tooltip.
/// Handlers are called for the user's changes only, so a form can show new values without answering itself.
class Form : public QScrollArea {
    Q_OBJECT

public:
    using Handler = std::function<void()>;

    explicit Form(QWidget* parent = nullptr);

    void addHeading(const QString& text);
    /// Wrapped plain text over the whole width.
    QLabel* addNote(const QString& text = {});
    /// A value that can be read and copied.
    QLabel* addFact(const QString& label, const QString& value = {});
    QDoubleSpinBox* addNumber(const QString& label, const QString& tip, const NumberRange& range,
                              const std::function<void(double)>& changed);
    /// The same, showing `value` at first.
    QDoubleSpinBox* addNumber(const QString& label, const QString& tip, const NumberRange& range, double value,
                              const std::function<void(double)>& changed);
    QComboBox* addChoice(const QString& label, const QString& tip, const QStringList& choices,
                         const std::function<void(int)>& chosen);
    /// The same, showing the choice `current` at first.
    QComboBox* addChoice(const QString& label, const QString& tip, const QStringList& choices, int current,
                         const std::function<void(int)>& chosen);
    QLineEdit* addText(const QString& label, const QString& tip, const std::function<void(const QString&)>& edited);
    /// A few lines, which are taken when the keyboard leaves them.
    QPlainTextEdit* addLongText(const QString& label, const QString& tip,
                                const std::function<void(const QString&)>& edited);
    QCheckBox* addSwitch(const QString& label, const QString& tip, const std::function<void(bool)>& switched);
    QCheckBox* addSwitchBeside(const QString& label, const QString& tip, const std::function<void(bool)>& switched);
    /// Adds the switches of a list two to a row. `index` counts them from 0.
    QCheckBox* addSwitchInPairs(std::size_t index, const QString& label, const std::function<void(bool)>& switched);
    QPushButton* addButton(const QString& text, const QString& tip, const Handler& pressed);
    /// The button that takes the user to the next step.
    QPushButton* addPrimaryButton(const QString& text, const QString& tip, const Handler& pressed);
    /// Adds a button to the row of the button or switch added last.
    QPushButton* addButtonBeside(const QString& text, const QString& tip, const Handler& pressed);
    void addRow(const QString& label, const QString& tip, QWidget* control);

    /// Rows added between these two are folded away under `title`. Returns the whole of the fold.
    QWidget* beginFolded(const QString& title);
    void endFolded();

    void setRowVisible(QWidget* control, bool visible);
    /// Removes all rows and has `fill` add new ones. The keyboard stays on the control of the same name.
    void refill(const Handler& fill);

private:
    void clear();
    void beginRowOfControls();
    FormRows* rows_ = nullptr;
    FormRows* outerRows_ = nullptr;
    QLayout* lastButtons_ = nullptr;
};

/// Shows a form, which it takes over, with Cancel and a button for `accepted`.
void runFormDialog(QWidget* parent, const QString& title, Form* form, const QString& button,
                   const Form::Handler& accepted);

/// The same, but the dialog stays open and shows the message if `accepted` throws, so nothing that was typed is lost.
void runCheckedFormDialog(QWidget* parent, const QString& title, Form* form, const QString& button,
                          const Form::Handler& accepted);

/// Has the field with the keyboard hand over what has been typed, as it does when the keyboard leaves it.
void takeTypedText();

/// Shows a value without calling the field's handler.
void showValue(QDoubleSpinBox* field, double value);

/// Plain, wrapped text in the colour of hints.
QLabel* makeNote(const QString& text = {});
QLabel* makeHeading(const QString& text, double scale = 1);
QPushButton* makePrimaryButton(const QString& text);

/// Asks before a step that cannot be taken back. Cancel is the default.
bool confirm(QWidget* parent, const QString& question, const QString& button);

} // namespace thermarover::gui
