#include "gui/shell/banner.hpp"

#include "gui/widgets/common/theme.hpp"

#include <QAccessible>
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

Banner::Banner(Session& session) : symbol_(new QLabel), text_(new QLabel) {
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

void Banner::add(Severity severity, const QString& text) {
    constexpr int mostMessages = 4;
    messages_.removeAll(text);
    messages_.append(text);
    messages_ = messages_.last(std::min<qsizetype>(messages_.size(), mostMessages));
    severity_ = std::max(severity_, severity);
    const auto [tint, iconName] = bannerLookOf(severity_);
    symbol_->setPixmap(icon(iconName).pixmap(22));
    setStyleSheet(QString("#banner { background: rgba(%1, %2, %3, 45); border-bottom: 2px solid %4; }")
                      .arg(tint.red())
                      .arg(tint.green())
                      .arg(tint.blue())
                      .arg(tint.name()));
    text_->setText(messages_.join('\n'));
    text_->setAccessibleDescription(text_->text());
    show();
    QAccessibleEvent alert(text_, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void Banner::withdraw(const QString& text) {
    messages_.removeAll(text);
    text_->setText(messages_.join('\n'));
    if (messages_.empty()) {
        dismiss();
    }
}

void Banner::dismiss() {
    messages_.clear();
    severity_ = Severity::Note;
    text_->clear();
    hide();
}

} // namespace thermarover::gui
