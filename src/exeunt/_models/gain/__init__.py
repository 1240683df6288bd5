"""Exit choice by a gain function, after Gudowski and Wąs."""
