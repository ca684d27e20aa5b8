#pragma once

#include <memory>
#include <optional>

#include "languages/plugin_builder.hpp"
#include "spec/exam.hpp"

namespace tickmark {

/// Builds the solutions to one file of an exam. Among several, students are handed one set of declarations for them
/// all, while each file is built with its own; this makes up the difference.
class FileBuilder : public PluginBuilder {
 public:
  /// `part` is among `whole.each_file()`. All must outlive it.
  FileBuilder(const Machine& machine, const Exam& whole, const Exam& part, unsigned jobs);

  [[nodiscard]] Build build(const std::string& language, const std::string& content, const SourceFiles& companions,
                            Checks checks) const override;
  [[nodiscard]] std::string digest(const std::string& language, const std::string& content,
                                   const SourceFiles& companions) const override;
  /// See PluginBuilder::build_ahead.
  void prepare_build(const std::string& language, const std::string& content, const SourceFiles& companions) const;

 private:
  /// The builder for a solution with these companions, which it changes to suit.
  const PluginBuilder& choose(const std::string& language, SourceFiles& companions) const;

  const Exam& whole_;
  const Interface& own_;
  std::string whole_digest_;
  /// For a solution that makes use of another of the files, and so needs the types of that file's functions too.
  Interface with_others_;
  std::unique_ptr<PluginBuilder> wide_;
};

}  // namespace tickmark
