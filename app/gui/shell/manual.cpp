#include "gui/shell/manual.hpp"

#include <QDir>
#include <QRegularExpression>
#include <algorithm>
#include <map>

namespace thermarover::gui {
namespace {

constexpr QLatin1String guideFile("guide.md");

void addManualPage(const QFileInfo& file, std::vector<ManualSection>& sections) {
    static const QRegularExpression heading("^#+ (.+)");
    static const QRegularExpression linkTarget(R"(\]\([^)]*\))");
    QFile page(file.filePath());
    if (!page.open(QIODevice::ReadOnly)) {
        return;
    }
    QString title;
    bool inCode = false;
    for (QString& line : QString::fromUtf8(page.readAll()).split('\n')) {
        if (line.startsWith("```")) {
            inCode = !inCode;
        }
        if (const auto match = heading.match(line); match.hasMatch() && !inCode) {
            if (title.isEmpty()) {
                title = match.captured(1);
            }
            sections.push_back({file.fileName(), title, match.captured(1).remove('`')});
        } else if (!title.isEmpty()) {
            sections.back().text.append(line.remove(linkTarget)).append(' ');
        }
    }
}

/// Zero unless it has all the words. The guide comes before the pages that explain methods.
qsizetype relevanceOf(const ManualSection& section, const QStringList& words) {
    constexpr qsizetype inHeading = 10;
    constexpr qsizetype inTitle = 3;
    constexpr qsizetype mostInText = 5;
    qsizetype relevance = section.file == guideFile ? 3 : 0;
    for (const QString& word : words) {
        const qsizetype found = inHeading * section.heading.count(word, Qt::CaseInsensitive) +
                                inTitle * section.page.count(word, Qt::CaseInsensitive) +
                                std::min(mostInText, section.text.count(word, Qt::CaseInsensitive));
        if (found == 0) {
            return 0;
        }
        relevance += found;
    }
    return relevance;
}

} // namespace

QString ManualSection::link() const {
    return file + '#' + anchorOf(heading);
}

QString anchorOf(const QString& heading) {
    static const QRegularExpression punctuation(R"([^\w\- ])", QRegularExpression::UseUnicodePropertiesOption);
    return heading.toLower().remove(punctuation).replace(' ', '-');
}

Manual::Manual(const QString& folder) {
    for (const QFileInfo& file : QDir(folder).entryInfoList({"*.md"}, QDir::Files, QDir::Name)) {
        addManualPage(file, sections_);
    }
}

std::vector<const ManualSection*> Manual::pages() const {
    std::vector<const ManualSection*> pages;
    for (const ManualSection& section : sections_) {
        if (pages.empty() || pages.back()->file != section.file) {
            pages.push_back(&section);
        }
    }
    std::ranges::sort(pages, {},
                      [](const ManualSection* page) { return std::pair(page->file != guideFile, page->page); });
    return pages;
}

std::vector<const ManualSection*> Manual::search(const QString& words) const {
    const QStringList wanted = words.split(' ', Qt::SkipEmptyParts);
    std::multimap<qsizetype, const ManualSection*, std::greater<>> ranked;
    for (const ManualSection& section : sections_) {
        if (const qsizetype relevance = relevanceOf(section, wanted); relevance > 0) {
            ranked.emplace(relevance, &section);
        }
    }
    std::vector<const ManualSection*> found;
    found.reserve(ranked.size());
    for (const auto& [relevance, section] : ranked) {
        found.push_back(section);
    }
    return found;
}

QString Manual::linkFor(const QStringList& topics) const {
    for (const QString& topic : topics) {
        for (const ManualSection& section : sections_) {
            if (section.file == guideFile && (section.heading == topic || section.heading.startsWith(topic + ' '))) {
                return section.link();
            }
        }
    }
    return guideFile;
}

} // namespace thermarover::gui
