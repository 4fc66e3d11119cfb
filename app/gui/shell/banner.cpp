#include "gui/shell/banner.hpp"

#include "gui/widgets/common/theme.hpp"

#include <QAccessible>
#include <QEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace thermarover::gui {
namespace {

struct BannerLook {
    QColor tint;
    QString iconName;
};

BannerLook bannerLookOf(Severity severity) {
    switch (severity) {
    case Severity::Note:
        return {colours().lane, "info"};
    case Severity::Warning:
        return {colours().caution, "warning"};
    case Severity::Error:
        break;
    }
    return {colours().danger, "error"};
}

} // namespace

Banner::Banner(Session& session, QWidget& view, QWidget* parent)
    : QFrame(parent), view_(view), symbol_(new QLabel), text_(new QLabel) {
    view.installEventFilter(this);
    parent->installEventFilter(this);
    setObjectName("banner");
    text_->setAccessibleName(tr("Message"));
    text_->setTextFormat(Qt::PlainText);
    text_->setWordWrap(true);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    text_->setMinimumWidth(100);
    auto* close = new QToolButton;
    close->setIcon(icon("close"));
    close->setAutoRaise(true);
    close->setAccessibleName(tr("Close the message"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 6, 6, 6);
    row->addWidget(symbol_, 0, Qt::AlignTop);
    row->addWidget(text_, 1);
    row->addWidget(close, 0, Qt::AlignTop);
    hide();

    connect(close, &QToolButton::clicked, this, &Banner::dismiss);
    connect(&session, &Session::message, this, &Banner::add);
    connect(&session, &Session::messageWithdrawn, this, &Banner::withdraw);
    for (const JobRunner* runner : {&session.jobs(), &session.computations()}) {
        connect(runner, &JobRunner::busyChanged, this, [this](bool busy) {
            if (busy) {
                dismiss();
            }
        });
    }
}

bool Banner::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize || type == QEvent::Show || type == QEvent::Hide) {
        QMetaObject::invokeMethod(this, &Banner::place, Qt::QueuedConnection);
    }
    return false;
}

void Banner::place() {
    constexpr int widest = 720;
    constexpr QMargins margins(16, 0, 16, 52); // The foot clears scale bars and the replay's slider.
    QRect area = parentWidget()->rect();
    if (view_.isVisible()) {
        area = QRect(view_.mapTo(parentWidget(), QPoint()), view_.size());
    }
    area -= margins;
    const int wide = std::min(widest, area.width());
    const int high = std::min(heightForWidth(wide), area.height());
    setGeometry(area.center().x() - wide / 2, area.bottom() - high, wide, high);
    raise();
}

void Banner::add(Severity severity, const QString& text) {
    constexpr int mostMessages = 4;
    messages_.removeAll(text);
    messages_.append(text);
    messages_ = messages_.last(std::min<qsizetype>(messages_.size(), mostMessages));
    severity_ = std::max(severity_, severity);
    const auto [tint, iconName] = bannerLookOf(severity_);
    symbol_->setPixmap(icon(iconName).pixmap(22));
    setStyleSheet(QString("#banner { background: palette(base); border: 1px solid %1; border-left: 6px solid %1; "
                          "border-radius: 4px; }")
                      .arg(tint.name()));
    text_->setText(messages_.join('\n'));
    text_->setAccessibleDescription(text_->text());
    show();
    place();
    QAccessibleEvent alert(text_, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void Banner::withdraw(const QString& text) {
    messages_.removeAll(text);
    text_->setText(messages_.join('\n'));
    if (messages_.empty()) {
        dismiss();
    }
    place();
}

void Banner::dismiss() {
    messages_.clear();
    severity_ = Severity::Note;
    text_->clear();
    hide();
}

} // namespace thermarover::gui
