#include "gui/session/account_view.hpp"

#include "gui/widgets/common/text.hpp"

namespace thermarover::gui {
namespace {

/// What is also a warning is in bold.
QString sectionOf(const QString& title, const std::vector<std::string>& sentences, const FileAccount& file) {
    if (sentences.empty()) {
        return {};
    }
    QString html = "<h4>" + title + "</h4><ul style='margin-left:-20px'>";
    for (const std::string& sentence : sentences) {
        const bool warns = std::ranges::count(file.warnings, sentence) > 0;
        html += QString(warns ? "<li><b>%1</b></li>" : "<li>%1</li>").arg(toQt(sentence).toHtmlEscaped());
    }
    return html + "</ul>";
}

} // namespace

AccountView::AccountView() {
    setAccessibleName(tr("What was read"));
    setOpenLinks(false);
}

void AccountView::showAccount(const Account& account) {
    QString html;
    for (const FileAccount& file : account.files()) {
        if (account.files().size() > 1) {
            html += "<h3>" + toQt(file.file.filename()).toHtmlEscaped() + "</h3>";
        }
        std::vector<std::string> notes = file.warnings;
        std::erase_if(notes, [&](const std::string& warning) {
            return std::ranges::count(file.leftOut, warning) + std::ranges::count(file.guessed, warning) > 0;
        });
        html += sectionOf(tr("Note"), notes, file) + sectionOf(tr("Left out"), file.leftOut, file) +
                sectionOf(tr("Guessed"), file.guessed, file) + sectionOf(tr("Used"), file.used, file);
    }
    setHtml(html);
}

} // namespace thermarover::gui
