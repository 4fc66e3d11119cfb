#include "gui/plan/editor/word_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/network/editing.hpp"

#include <QCheckBox>
#include <QLineEdit>

namespace thermarover::gui {

void addWordRows(Form& form, const QString& othersLabel, const std::vector<std::pair<std::string, QString>>& usual,
                 const std::vector<std::string>& words, const std::function<void(const WordChanges&)>& set) {
    std::vector<std::string> others = words;
    for (std::size_t index = 0; index < usual.size(); ++index) {
        const std::string& word = usual[index].first;
        QCheckBox* box = form.addSwitchInPairs(index, usual[index].second, [set, word](bool on) { set({{word, on}}); });
        box->setChecked(has(words, word));
        std::erase(others, word);
    }

    const auto replaceOthers = [set, others](const QString& text) {
        WordChanges changes;
        for (const std::string& word : others) {
            changes[word] = false;
        }
        for (const std::string& word : tagsOf(text.toStdString())) {
            changes[word] = true;
        }
        set(changes);
    };
    QLineEdit* field = form.addText(othersLabel, Form::tr("Words of your own, separated by commas"), replaceOthers);
    field->setText(joined(others));
}

void applyWords(std::vector<std::string>& words, const WordChanges& changes) {
    for (const auto& [word, wanted] : changes) {
        if (!wanted) {
            std::erase(words, word);
        } else if (!has(words, word)) {
            words.push_back(word);
        }
    }
}

} // namespace thermarover::gui
