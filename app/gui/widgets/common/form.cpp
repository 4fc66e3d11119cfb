#include "gui/widgets/common/form.hpp"

#include "gui/widgets/common/form_rows.hpp"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QPointer>
#include <QPushButton>
#include <QScrollBar>
#include <QTimer>
#include <QToolButton>

namespace thermarover::gui {
namespace {

/// Scrolling a form must not change the fields that pass under the pointer.
class WheelGuard : public QObject {
public:
    explicit WheelGuard(QWidget* field) : QObject(field) {
        field->setFocusPolicy(Qt::StrongFocus);
        field->installEventFilter(this);
    }

    bool eventFilter(QObject* field, QEvent* event) override {
        const bool guarded = event->type() == QEvent::Wheel && !static_cast<QWidget*>(field)->hasFocus();
        if (guarded) {
            event->ignore();
        }
        return guarded;
    }
};

QLabel* makePlainLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

QPushButton* setUpButton(QPushButton* button, const QString& tip, const Form::Handler& pressed) {
    button->setToolTip(tip);
    button->setAccessibleName(button->text().remove('&'));
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, button, pressed);
    return button;
}

} // namespace

Form::Form(QWidget* parent) : QScrollArea(parent) {
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    clear();
}

void Form::addHeading(const QString& text) {
    QLabel* heading = makeHeading(text);
    if (rows_->count() > 0) {
        heading->setContentsMargins(0, 10, 0, 0);
    }
    rows_->addRow(heading);
}

QLabel* Form::addNote(const QString& text) {
    QLabel* note = makeNote(text);
    rows_->addRow(note);
    return note;
}

QLabel* Form::addFact(const QString& label, const QString& value) {
    QLabel* fact = makePlainLabel(value);
    fact->setTextInteractionFlags(Qt::TextSelectableByMouse);
    fact->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    fact->setWordWrap(false);
    addRow(label, {}, fact);
    return fact;
}

QDoubleSpinBox* Form::addNumber(const QString& label, const QString& tip, const NumberRange& range,
                                const std::function<void(double)>& changed) {
    auto* field = new QDoubleSpinBox;
    field->setDecimals(range.decimals);
    field->setRange(range.least, range.most);
    field->setSingleStep(range.step);
    if (!range.unit.isEmpty()) {
        field->setSuffix(' ' + range.unit);
    }
    field->setKeyboardTracking(false);
    field->setMinimumWidth(90);
    new WheelGuard(field);
    connect(field, &QDoubleSpinBox::valueChanged, this, changed);
    addRow(label, tip, field);
    return field;
}

QDoubleSpinBox* Form::addNumber(const QString& label, const QString& tip, const NumberRange& range, double value,
                                const std::function<void(double)>& changed) {
    QDoubleSpinBox* field = addNumber(label, tip, range, changed);
    showValue(field, value);
    return field;
}

QComboBox* Form::addChoice(const QString& label, const QString& tip, const QStringList& choices,
                           const std::function<void(int)>& chosen) {
    auto* box = new QComboBox;
    box->addItems(choices);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(6);
    new WheelGuard(box);
    connect(box, &QComboBox::activated, this, chosen);
    addRow(label, tip, box);
    return box;
}

QComboBox* Form::addChoice(const QString& label, const QString& tip, const QStringList& choices, int current,
                           const std::function<void(int)>& chosen) {
    QComboBox* box = addChoice(label, tip, choices, chosen);
    box->setCurrentIndex(current);
    return box;
}

QLineEdit* Form::addText(const QString& label, const QString& tip, const std::function<void(const QString&)>& edited) {
    auto* field = new QLineEdit;
    connect(field, &QLineEdit::editingFinished, this, [field, edited] {
        if (field->isModified()) {
            field->setModified(false);
            edited(field->text().trimmed());
        }
    });
    addRow(label, tip, field);
    return field;
}

QPlainTextEdit* Form::addLongText(const QString& label, const QString& tip,
                                  const std::function<void(const QString&)>& edited) {
    auto* field = new QPlainTextEdit;
    field->setTabChangesFocus(true);
    field->setFixedHeight(4 * fontMetrics().lineSpacing() + 10);
    connect(qApp, &QApplication::focusChanged, field, [field, edited](const QWidget* left) {
        // A field that is being destroyed loses the focus too, when it is no more than a QWidget.
        if (qobject_cast<const QPlainTextEdit*>(left) == field && field->document()->isModified()) {
            field->document()->setModified(false);
            edited(field->toPlainText().trimmed());
        }
    });
    addRow(label, tip, field);
    return field;
}

QCheckBox* Form::addSwitch(const QString& label, const QString& tip, const std::function<void(bool)>& switched) {
    beginRowOfControls();
    return addSwitchBeside(label, tip, switched);
}

QCheckBox* Form::addSwitchBeside(const QString& label, const QString& tip, const std::function<void(bool)>& switched) {
    auto* box = new QCheckBox(label);
    box->setToolTip(tip);
    box->setAccessibleName(label);
    connect(box, &QCheckBox::clicked, this, switched);
    lastButtons_->addWidget(box);
    return box;
}

QCheckBox* Form::addSwitchInPairs(std::size_t index, const QString& label, const std::function<void(bool)>& switched) {
    if (index % 2 == 0) {
        beginRowOfControls();
    }
    return addSwitchBeside(label, {}, switched);
}

QPushButton* Form::addButton(const QString& text, const QString& tip, const Handler& pressed) {
    beginRowOfControls();
    return addButtonBeside(text, tip, pressed);
}

QPushButton* Form::addPrimaryButton(const QString& text, const QString& tip, const Handler& pressed) {
    QPushButton* button = setUpButton(makePrimaryButton(text), tip, pressed);
    rows_->addRow(button);
    return button;
}

QPushButton* Form::addButtonBeside(const QString& text, const QString& tip, const Handler& pressed) {
    QPushButton* button = setUpButton(new QPushButton(text), tip, pressed);
    lastButtons_->addWidget(button);
    return button;
}

void Form::addRow(const QString& label, const QString& tip, QWidget* control) {
    control->setAccessibleName(label);
    control->setToolTip(tip);
    if (label.isEmpty()) {
        rows_->addRow(control);
        return;
    }
    QLabel* caption = makePlainLabel(label);
    caption->setWordWrap(false);
    caption->setToolTip(tip);
    rows_->addRow(caption, control);
}

QWidget* Form::beginFolded(const QString& title) {
    auto* toggle = new QToolButton;
    toggle->setText(title);
    toggle->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    toggle->setArrowType(Qt::RightArrow);
    toggle->setAutoRaise(true);
    auto* body = new QWidget;
    auto* fold = new QWidget;
    auto* rows = new FormRows(fold, 0);
    rows->addRow(toggle);
    rows->addRow(body);
    body->hide();
    rows_->addRow(fold);
    connect(toggle, &QToolButton::clicked, body, [this, toggle, body, fold] {
        if (toggle->arrowType() == Qt::DownArrow) {
            toggle->setArrowType(Qt::RightArrow);
            body->hide();
        } else {
            toggle->setArrowType(Qt::DownArrow);
            body->show();
            // Its size is known only after the layouts have run.
            QTimer::singleShot(50, fold, [this, toggle, fold] {
                ensureWidgetVisible(fold, 0, 0);
                ensureWidgetVisible(toggle, 0, 0);
            });
        }
    });
    outerRows_ = rows_;
    rows_ = new FormRows(body, 0);
    return fold;
}

void Form::endFolded() {
    rows_ = outerRows_;
}

void Form::setRowVisible(QWidget* control, bool visible) {
    static_cast<FormRows*>(control->parentWidget()->layout())->setRowVisible(control, visible);
}

void Form::refill(const Handler& fill) {
    const QWidget* focused = QApplication::focusWidget();
    QString name;
    if (isAncestorOf(focused)) {
        name = focused->accessibleName();
    }
    const int scrolled = verticalScrollBar()->value();
    clear();
    fill();
    for (QWidget* control : widget()->findChildren<QWidget*>()) {
        if (!name.isEmpty() && control->accessibleName() == name) {
            control->setFocus(Qt::TabFocusReason);
            QTimer::singleShot(0, this, [this, scrolled] { verticalScrollBar()->setValue(scrolled); });
        }
    }
}

void Form::beginRowOfControls() {
    lastButtons_ = new QHBoxLayout;
    rows_->addRow(lastButtons_);
}

void Form::clear() {
    // The control whose handler asked for a new form is still on the stack.
    if (QWidget* old = takeWidget()) {
        for (QObject* control : old->findChildren<QObject*>()) {
            control->disconnect(this);
        }
        old->deleteLater();
    }
    auto* content = new QWidget;
    rows_ = new FormRows(content, 12);
    setWidget(content);
}

namespace {

QDialogButtonBox* layOutFormDialog(QDialog& dialog, const QString& title, Form* form, const QString& button) {
    dialog.setWindowTitle(title);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(button, QDialogButtonBox::AcceptRole)->setDefault(true);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(form);
    column->addWidget(buttons);
    constexpr int width = 400;
    dialog.resize(width + 30, form->widget()->heightForWidth(width) + 75);
    return buttons;
}

} // namespace

void runFormDialog(QWidget* parent, const QString& title, Form* form, const QString& button,
                   const Form::Handler& accepted) {
    QDialog dialog(parent);
    QObject::connect(layOutFormDialog(dialog, title, form, button), &QDialogButtonBox::accepted, &dialog,
                     &QDialog::accept);
    if (dialog.exec() == QDialog::Accepted) {
        accepted();
    }
}

void runCheckedFormDialog(QWidget* parent, const QString& title, Form* form, const QString& button,
                          const Form::Handler& accepted) {
    QDialog dialog(parent);
    QObject::connect(layOutFormDialog(dialog, title, form, button), &QDialogButtonBox::accepted, &dialog, [&] {
        takeTypedText();
        try {
            accepted();
            dialog.accept();
        } catch (const std::exception& error) {
            QMessageBox box(QMessageBox::Warning, title, QString::fromUtf8(error.what()), QMessageBox::Ok, &dialog);
            box.setTextFormat(Qt::PlainText);
            box.exec();
        }
    });
    dialog.exec();
}

void takeTypedText() {
    if (const QPointer<QWidget> field = QApplication::focusWidget()) {
        field->clearFocus();
        if (field && QApplication::focusWidget() == nullptr) {
            field->setFocus();
        }
    }
}

void showValue(QDoubleSpinBox* field, double value) {
    const QSignalBlocker quiet(field);
    field->setValue(value);
}

QLabel* makeNote(const QString& text) {
    QLabel* note = makePlainLabel(text);
    note->setForegroundRole(QPalette::PlaceholderText);
    return note;
}

QLabel* makeHeading(const QString& text, double scale) {
    QLabel* heading = makePlainLabel(text);
    QFont font = heading->font();
    font.setWeight(QFont::DemiBold);
    font.setPointSizeF(font.pointSizeF() * scale);
    heading->setFont(font);
    return heading;
}

bool confirm(QWidget* parent, const QString& question, const QString& button) {
    QMessageBox box(QMessageBox::Warning, "Thermarover", question, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    const QAbstractButton* yes = box.addButton(button, QMessageBox::AcceptRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == yes;
}

QPushButton* makePrimaryButton(const QString& text) {
    auto* button = new QPushButton(text);
    button->setProperty("primary", true);
    return button;
}

} // namespace thermarover::gui
